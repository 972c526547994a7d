package main

// The bare stream ciphers and Poly1305, for the tests of the kernel.

import (
	"encoding/binary"

	"golang.org/x/crypto/chacha20"
	"golang.org/x/crypto/poly1305"
	"golang.org/x/crypto/salsa20/salsa"
)

func init() {
	functions["std.chacha"] = func(secret, nonce []byte, block uint32, text []byte) []byte {
		stream := must(chacha20.NewUnauthenticatedCipher(secret, nonce))
		stream.SetCounter(block)
		output := make([]byte, len(text))
		stream.XORKeyStream(output, text)
		return output
	}
	functions["std.salsa"] = func(secret, nonce []byte, block uint64, text []byte) []byte {
		counter := [16]byte(binary.LittleEndian.AppendUint64(nonce, block))
		output := make([]byte, len(text))
		salsa.XORKeyStream(output, text, &counter, (*[32]byte)(secret))
		return output
	}
	functions["std.poly1305"] = func(secret, message []byte) []byte {
		var tag [16]byte
		poly1305.Sum(&tag, message, (*[32]byte)(secret))
		return tag[:]
	}
}
