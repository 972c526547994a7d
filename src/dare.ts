// DARE 2.0, the authenticated stream of github.com/minio/sio.
export {};
