export type { Role } from "../model/spec/columns.js";
export type { Columns, Format, InputFile, Reading, ReadOptions, Rows, TablePreview } from "./base/types.js";
export { ColumnError, FORMATS } from "./base/types.js";
export { joinShapefiles } from "./bytes/shapefile-parts.js";
export { readProblem, readRows, readSolution } from "./read.js";
export { readDecomposition, writeDecomposition } from "./stored/decomposition.js";
export type { ProblemFormat, SolutionFormat } from "./write.js";
export { servedBy, writeProblem, writeSolution } from "./write.js";
