package main

import "cryptoparity/peer/samples"

func init() {
	functions["samples.Ciphertext"] = samples.Ciphertext
	functions["samples.Signature"] = samples.Signature
}
