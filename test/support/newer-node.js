// Streams and AsyncLocalStorage differ between versions of Node, so some tests run on a newer one too.
import { run } from './project.js';

const OLDEST = 24;

/** The path of a Node that is new enough: the one in `NEWER_NODE`, or else the one that is running. */
export function findNewerNode() {
  const path = process.env.NEWER_NODE || process.execPath;
  const version = run(path, ['--print', 'process.versions.node']).trim();
  if (parseInt(version) >= OLDEST) return path;
  throw new Error(
    `This test needs Node ${OLDEST} or later, and ${path} is ${version}. Put the path of one in NEWER_NODE.`,
  );
}
