// Private keys under a password.
export {};
