// ECDSA and ECDH.
export {};
