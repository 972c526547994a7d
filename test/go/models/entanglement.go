package models

import (
	"bytes"
	"crypto/sha3"
	"crypto/subtle"
	"encoding/binary"
	"fmt"
	"slices"
)

type Commitment struct{ Commitment, Opening []byte }

func sum(data []byte) []byte { digest := sha3.Sum256(data); return digest[:] }

func inDomain(data []byte, format string, args ...any) []byte {
	domain := fmt.Sprintf("kmosaic-"+format, args...)
	return sum(slices.Concat([]byte{byte(len(domain))}, []byte(domain), data))
}

func framed(parts ...[]byte) (output []byte) {
	for _, part := range parts {
		output = append(binary.LittleEndian.AppendUint32(output, uint32(len(part))), part...)
	}
	return output
}

func xor(first []byte, others ...[]byte) []byte {
	result := bytes.Clone(first)
	for _, other := range others {
		require(subtle.XORBytes(result, result, other) == len(result), "too short to XOR")
	}
	return result
}

func share(secret []byte, count int, pad func(index int) []byte) (shares [][]byte) {
	require(len(secret) > 0 && count >= 2 && count <= 255, "bad secret or count")
	for i := range count - 1 {
		shares = append(shares, pad(i))
	}
	return append(shares, xor(secret, shares...))
}

func SecretShare(secret []byte, count int) [][]byte {
	return share(secret, count, func(int) []byte { return randomBytes(len(secret)) })
}

func SecretShareDeterministic(secret []byte, count int, seed []byte) [][]byte {
	require(len(seed) >= 16, "short seed")
	return share(secret, count, func(i int) []byte { return sha3.SumSHAKE256(inDomain(seed, "share-v1-%d", i), len(secret)) })
}

func SecretReconstruct(shares [][]byte) []byte {
	uneven := slices.ContainsFunc(shares, func(share []byte) bool { return len(share) != len(shares[0]) })
	require(len(shares) >= 2 && !uneven, "bad shares")
	return xor(shares[0], shares[1:]...)
}

func ComputeBinding(a, b, c []byte) []byte {
	parts := framed(inDomain(a, "bind-v1-slss"), inDomain(b, "bind-v1-tdd"), inDomain(c, "bind-v1-egrw"))
	return inDomain(sum(parts), "bind-v1-final")
}

func commit(data, opening []byte) []byte { return inDomain(sum(framed(data, opening)), "commit-v1") }

func CreateCommitment(data []byte) Commitment {
	require(len(data) > 0, "no data")
	opening := randomBytes(32)
	return Commitment{commit(data, opening), opening}
}

func VerifyCommitment(data, commitment, opening []byte) bool {
	return len(opening) == 32 && bytes.Equal(commitment, commit(data, opening))
}

func mask(share, challenge []byte, index int) []byte {
	return xor(share, sum(inDomain(challenge, "nizk-v1-mask-%d", index)))
}

func prove(secret []byte, shares, blinders, hashes [][]byte) []byte {
	var commitments, responses [][]byte
	for i := range shares {
		commitments = append(commitments, inDomain(sum(framed(shares[i], blinders[i], hashes[i])), "nizk-v1-com"))
	}
	challenge := sum(sum(slices.Concat(framed(inDomain(secret, "nizk-v1-msg")), framed(commitments...), framed(hashes...))))
	for i := range shares {
		responses = append(responses, slices.Concat(mask(shares[i], challenge, i), blinders[i]))
	}
	return slices.Concat([]byte{7, 0, 0, 0}, framed(challenge), framed(commitments...), framed(responses...))
}

func GenerateNIZKProof(secret []byte, shares, hashes [][]byte, seed []byte) []byte {
	require(len(shares) == 3 && len(hashes) == 3, "not three")
	var blinders [][]byte
	for i := range shares {
		blinders = append(blinders, sum(inDomain(seed, "nizk-v1-commit-%d", i)))
	}
	return prove(secret, shares, blinders, hashes)
}

// VerifyNIZKProof recovers the shares, which the proof does not hide, and makes the proof again.
func VerifyNIZKProof(proof []byte, hashes [][]byte, secret []byte) (valid bool) {
	defer func() { _ = recover() }()
	require(len(hashes) == 3 && len(hashes[0]) == 32 && len(hashes[1]) == 32 && len(hashes[2]) == 32, "bad hashes")
	var shares, blinders [][]byte
	challenge, rest := proof[8:40], proof[4+4*36:]
	for i := range 3 {
		end := 4 + binary.LittleEndian.Uint32(rest)
		shares, blinders = append(shares, mask(rest[4:end-32], challenge, i)), append(blinders, rest[end-32:end])
		rest = rest[end:]
	}
	return bytes.HasPrefix(proof, prove(secret, shares, blinders, hashes))
}

func SerializeNIZKProof(proof []byte) []byte   { return proof }
func DeserializeNIZKProof(proof []byte) []byte { return proof }
