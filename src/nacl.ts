// NaCl's secretbox and box, and X25519.
export {};
