// Schemes and ciphers that are only named, by the hex of their object identifiers.

export const LEFT_OUT: Record<string, string | undefined> = {
  // PBES1 (RFC 8018 appendix A.3).
  '2a864886f70d010501': 'DES',
  '2a864886f70d010503': 'DES',
  '2a864886f70d01050a': 'DES',
  '2a864886f70d010504': 'RC2',
  '2a864886f70d010506': 'RC2',
  '2a864886f70d01050b': 'RC2',
  // PKCS#12 (RFC 7292 appendix C).
  '2a864886f70d010c0101': 'RC4',
  '2a864886f70d010c0102': 'RC4',
  '2a864886f70d010c0103': '3DES',
  '2a864886f70d010c0104': '3DES',
  '2a864886f70d010c0105': 'RC2',
  '2a864886f70d010c0106': 'RC2',
  // Ciphers under PBES2.
  '2b0e030207': 'DES',
  '2a864886f70d0302': 'RC2',
  '2a864886f70d0307': '3DES',
  '2a83088c9a4b3d01010102': 'Camellia',
  '2a83088c9a4b3d01010103': 'Camellia',
  '2a83088c9a4b3d01010104': 'Camellia',
  '2a811ccf55016802': 'SM4',
};
