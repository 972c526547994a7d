// Package models stands in for three modules that the peer does not depend on, because no version of them could be
// fetched: github.com/blvchain/delium, github.com/aldelo/common and github.com/BackendStack21/k-mosaic-go.
//
// It is this project's own reading of docs/go-packages.md, on Go's standard library. The replay test holds it to every
// outcome recorded from the real modules. Agreement with it shows that Go's primitives read what we write in those
// formats; it cannot show a quirk of the real modules that the recordings missed.
//
// Failures are panics, which the peer reports as errors.
package models

import "crypto/rand"

func must[T any](value T, err error) T {
	require(err == nil, err)
	return value
}

func require(condition bool, reason any) {
	if !condition {
		panic(reason)
	}
}

func randomBytes(length int) []byte {
	bytes := make([]byte, length)
	must(rand.Read(bytes))
	return bytes
}
