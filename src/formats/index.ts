export type { Role } from "../model/spec/columns.js";
export { FORMATS } from "../model/spec/reading.js";
export type {
  ColumnReading,
  Columns,
  FileReading,
  Format,
  InputFile,
  Reading,
  ReadOptions,
  Rows,
  TablePreview,
} from "./base/types.js";
export { ColumnError } from "./base/types.js";
export { joinShapefiles } from "./bytes/shapefile-parts.js";
export { readProblem, readRows, readSolution } from "./read.js";
export { readDecomposition, writeDecomposition } from "./stored/decomposition.js";
export type { ProblemFormat, SolutionFormat } from "./write.js";
export { servedBy, writeProblem, writeSolution } from "./write.js";
