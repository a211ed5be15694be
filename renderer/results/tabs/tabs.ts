import type { Component } from 'vue'
import { hasClusters } from '../../../engine/report/clusters'
import { leavesOut } from '../../../engine/report/subject'
import type { FitResult } from '../../../engine/run/result'
import type { Tab } from '../../core/analysis'
import CentralityTab from './CentralityTab.vue'
import ClustersTab from './ClustersTab.vue'
import EvidenceTab from './EvidenceTab.vue'
import FitTab from './FitTab.vue'
import ModelsTab from './ModelsTab.vue'
import ReportTab from './ReportTab.vue'
import SensitivityTab from './SensitivityTab.vue'

/** The tables that these tabs show, so that the estimates leave them out. */
export const TABLES_ELSEWHERE = [
  'centrality',
  'structures',
  'clusters',
  'cluster-counts',
  'co-clustering',
  'sensitivity',
]

const has =
  (key: string) =>
  (result: FitResult): boolean =>
    !leavesOut(result, key)

/** The usual tabs, with an analysis's own. */
export const tabsWith = (own: {
  summary: Component
  estimates: Component
  fit?: Component
  report?: Component
}): Tab[] => [
  { name: 'Summary', component: own.summary },
  { name: 'Evidence', component: EvidenceTab, suits: has('evidence-matrix') },
  { name: 'Estimates', component: own.estimates },
  { name: 'Clusters', component: ClustersTab, suits: hasClusters },
  { name: 'Structures', component: ModelsTab, suits: has('model-size') },
  { name: 'Centrality', component: CentralityTab, suits: has('centrality') },
  { name: 'Prior sensitivity', component: SensitivityTab },
  { name: 'Fit check', component: own.fit ?? FitTab },
  { name: 'Report', component: own.report ?? ReportTab },
]
