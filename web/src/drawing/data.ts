export interface Network {
  nodeCount: number;
}
