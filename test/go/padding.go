package main

// aileron's padding is in an internal package. zaes reaches only its PKCS#7 for 16-byte blocks, so the other
// schemes and sizes are linked by name.

import _ "unsafe"

//go:linkname padPKCS7 github.com/aileron-projects/go/zcrypto/internal.PadPKCS7
func padPKCS7(blockSize int, data []byte) ([]byte, error)

//go:linkname unpadPKCS7 github.com/aileron-projects/go/zcrypto/internal.UnpadPKCS7
func unpadPKCS7(blockSize int, data []byte) ([]byte, error)

//go:linkname padISO7816 github.com/aileron-projects/go/zcrypto/internal.PadISO7816
func padISO7816(blockSize int, data []byte) ([]byte, error)

//go:linkname unpadISO7816 github.com/aileron-projects/go/zcrypto/internal.UnpadISO7816
func unpadISO7816(blockSize int, data []byte) ([]byte, error)

//go:linkname padISO10126 github.com/aileron-projects/go/zcrypto/internal.PadISO10126
func padISO10126(blockSize int, data []byte) ([]byte, error)

//go:linkname unpadISO10126 github.com/aileron-projects/go/zcrypto/internal.UnpadISO10126
func unpadISO10126(blockSize int, data []byte) ([]byte, error)
