export function encodingCases() {
  return {};
}
