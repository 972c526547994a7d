// Package samples writes messages in formats drawn at random, for the diagnosis to find. It is written on Go's
// libraries alone, as the other side of a user's problem would be.
//
// The seed fixes the format, the secrets and the plaintexts. Go's public-key functions draw their own randomness.
package samples

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
)

// A value is text or bytes, as a user would hold it.
type value struct {
	Text  *string `json:"text,omitempty"`
	Bytes []byte  `json:"bytes"`
}

func text(s string) value   { return value{Text: &s} }
func binary(b []byte) value { return value{Bytes: append([]byte{}, b...)} }

type message struct {
	Input     map[string]value `json:"input"`
	Plaintext value            `json:"plaintext"`
}

// A sample is two messages of one format under one key, and another key of the same form.
type sample struct {
	Format   []string  `json:"format"`
	Messages []message `json:"messages"`
	WrongKey value     `json:"wrongKey"`
}

type drawer struct {
	*rand.Rand
	sample
}

func newDrawer(seed, kind uint64) *drawer { return &drawer{Rand: rand.New(rand.NewPCG(seed, kind))} }

func (d *drawer) json() string { return string(must(json.Marshal(d.sample))) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func pick[T any](d *drawer, choices ...T) T { return choices[d.IntN(len(choices))] }

// choose picks a part of the format, and records it for the report of a miss.
func choose[T any](d *drawer, part string, choices ...T) T {
	choice := pick(d, choices...)
	d.Format = append(d.Format, fmt.Sprintf("%s=%v", part, choice))
	return choice
}

func (d *drawer) bytes(length int) []byte {
	bytes := make([]byte, length)
	for i := range bytes {
		bytes[i] = byte(d.Uint32())
	}
	return bytes
}

func (d *drawer) characters(alphabet string, length int) string {
	out := make([]byte, length)
	for i := range out {
		out[i] = alphabet[d.IntN(len(alphabet))]
	}
	return string(out)
}

const alphanumeric = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

// prose is text of at least the given length, of one of the kinds that services encrypt.
func (d *drawer) prose(length int) []byte {
	piece := pick(d,
		func() string { return pick(d, "The ", "parcel ", "left ", "our ", "depot, ", "late.\n", "at 9 ", "I ") },
		func() string { return fmt.Sprintf(`{"id":%d,"ok":%v}`, d.IntN(9999), d.IntN(2) == 0) },
		func() string { return pick(d, "包裹", "已发出。", "посылка ", "größe ", "📦", "42") },
		func() string { return d.characters(alphanumeric+"!#%&*+-/=?@_", 1) },
		func() string { return d.characters("0123456789", 1) },
	)
	var out strings.Builder
	for out.Len() < length {
		out.WriteString(piece())
	}
	return []byte(out.String())
}

// holder gives a text as a string, or as the bytes of a file that some editor saved.
func (d *drawer) holder(part string) func(string) value {
	form := choose(d, part, "string", "string", "string", "file", "LF file", "BOM CRLF file")
	return func(s string) value {
		if form == "string" {
			return text(s)
		}
		around := map[string][2]string{"LF file": {"", "\n"}, "BOM CRLF file": {"\ufeff", "\r\n"}}[form]
		return binary([]byte(around[0] + s + around[1]))
	}
}
