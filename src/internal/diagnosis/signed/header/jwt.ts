// What there is to say of a JWT, whose bytes the search finds as it does any other token's.
import { fromBase64, toUtf8 } from '../../../../index.js';
import { unlessRefused } from '../../model/scope.js';

type Claims = Record<string, unknown>;

const TIME_CLAIMS = ['exp', 'nbf', 'iat'];

function segmentOf(token: string, index: number): Claims | undefined {
  const segment = token.split('.', 2)[index] ?? '';
  const value = unlessRefused(() => JSON.parse(toUtf8(fromBase64(segment, { variant: 'rawUrl' }))));
  return typeof value === 'object' && value ? value : undefined;
}

/** For a token with or without its signature. */
export function jwtHeaderOf(token: string): Claims | undefined {
  const header = /^[\w-]+\.[\w-]*(\.[\w-]*)?$/.test(token) ? segmentOf(token, 0) : undefined;
  return typeof header?.alg === 'string' ? header : undefined;
}

/** Its name, and what in it strict libraries refuse. */
export function jwtRemarks(token: string): { says: string; doubts: string[] } | undefined {
  const header = jwtHeaderOf(token);
  if (!header) return undefined;
  const claims = segmentOf(token, 1);
  const algorithm = /^([HREP]S\d{3}K?|EdDSA)$/.test(`${header.alg}`) ? `${header.alg} ` : '';
  const timeDoubt = (name: string): string[] => {
    const time = claims?.[name];
    if (typeof time === 'string') return [`Its ${name} is text, where libraries want a number.`];
    if (typeof time !== 'number') return [];
    if (time > 1e11) return [`Its ${name} seems to be in milliseconds, where a JWT counts seconds.`];
    return Number.isInteger(time)
      ? []
      : [`Its ${name} is fractional, which RFC 7519 allows and some libraries refuse.`];
  };
  return {
    says: `${algorithm}${claims ? 'JWT' : 'JWS'}`,
    doubts: [
      ...TIME_CLAIMS.flatMap(timeDoubt),
      ...(claims && !('typ' in header)
        ? ['Its header has no typ, which is optional but which some libraries want.']
        : []),
    ],
  };
}
