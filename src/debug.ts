export { explain, type ExplainOptions } from './debug/explain.js';
export type { PendingCall, TraceOutcome, TraceRecord, TraceSpan } from './debug/record.js';
export { timeline } from './debug/timeline.js';
export { pendingCalls, trace } from './debug/trace.js';
