// ChaCha20-Poly1305 (RFC 8439) and XChaCha20-Poly1305.
export {};
