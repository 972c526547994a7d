package models

import (
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"strconv"
	"strings"
)

type DeliumHash struct {
	Byte_slice []byte
	String     string
}

type hexDigest func([]byte) []byte

func hex256(data []byte) []byte { sum := sha256.Sum256(data); return hex.AppendEncode(nil, sum[:]) }
func hex512(data []byte) []byte { sum := sha512.Sum512(data); return hex.AppendEncode(nil, sum[:]) }

func thin(digest hexDigest, data string, step, repeat int) DeliumHash {
	text := digest([]byte(data))
	for range repeat {
		kept := text[:0]
		for i, character := range text {
			if (i+1)%step != 0 {
				kept = append(kept, character)
			}
		}
		text = digest(kept)
	}
	return DeliumHash{text, string(text)}
}

func follow(digest hexDigest, data, path string) DeliumHash {
	result := thin(digest, data, 1, 0)
	for part := range strings.SplitSeq(path, "/") {
		pieces := strings.Split(part, "#")
		result = thin(digest, result.String+pieces[0], must(strconv.Atoi(pieces[1])), 1)
	}
	return result
}

func D256(data string, step, repeat int) DeliumHash { return thin(hex256, data, step, repeat) }
func D512(data string, step, repeat int) DeliumHash { return thin(hex512, data, step, repeat) }
func D256C(data, path string) DeliumHash            { return follow(hex256, data, path) }
func D512C(data, path string) DeliumHash            { return follow(hex512, data, path) }
