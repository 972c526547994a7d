// The Salted__ format of openssl enc and CryptoJS.
export {};
