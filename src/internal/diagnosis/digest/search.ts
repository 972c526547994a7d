// The search for the format of a digest.
import type { Search } from '../model/scope.js';
import type { FullFinding } from '../print/finding.js';
import type { Inquiry } from '../search/inquiry.js';

export function* searchDigest(_inquiry: Inquiry): Search<FullFinding[]> {
  yield 0;
  return [];
}
