export function diagnosisCases() {
  return {};
}
