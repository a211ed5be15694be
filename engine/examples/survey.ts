export { EXAMPLE_EDGES, exampleSurvey } from '../models/omrf/example'
