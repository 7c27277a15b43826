// The Java client's VectorsTest passes the same cases, by way of VectorCheck.
export {
  cases,
  default as format1,
  keys,
} from "../../../../client/src/test/resources/org/roleseal/client/vectors.json";
export { default as format2 } from "../../../../client/src/test/resources/org/roleseal/client/vectors-2.json";
