export { createProducer } from "./producer.js";
export type {
  AddOptions,
  Delivery,
  Producer,
  ProducerOptions,
  QueueJob,
  QueueResult,
  RenderWorker,
  RenderWorkerOptions,
} from "./types.js";
export { createWorker } from "./worker.js";
