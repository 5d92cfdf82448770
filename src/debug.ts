export { explain, type ExplainOptions } from './debug/explain.js';
export type { TraceOutcome, TraceRecord, TraceSpan } from './debug/record.js';
export { timeline } from './debug/timeline.js';
export { trace } from './debug/trace.js';
