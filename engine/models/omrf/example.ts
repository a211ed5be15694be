export { EXAMPLE_EDGES, exampleSurvey } from '../../examples/survey'
