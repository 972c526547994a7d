package main

import (
	"bytes"
	"crypto/rand"
	"encoding/base64"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"time"
)

const anyLength = -1

// A piece is a stretch of a message. Reading panics on what does not fit.
type piece struct {
	length  int
	literal []byte
	// draw fills the fields that are fresh in each message.
	draw  func(m *message)
	write func(m *message) []byte
	read  func(m *message, data []byte)
}

func random(length int) []byte {
	data := make([]byte, length)
	rand.Read(data)
	return data
}

func drawnField(name string, length int, fresh func() []byte) piece {
	return piece{
		length: length,
		draw:   func(m *message) { m.fields[name] = fresh() },
		write:  func(m *message) []byte { return m.get(name) },
		read: func(m *message, data []byte) {
			require(length == anyLength || len(data) == length, "wrong length of "+name)
			m.fields[name] = data
		},
	}
}

// field is random bytes, unless the recipe fills it.
func field(name string, length int) piece {
	return drawnField(name, length, func() []byte { return random(max(length, 0)) })
}

// letters is a field of random text.
func letters(name string, length int) piece {
	return drawnField(name, length, func() []byte { return []byte(rand.Text()[:length]) })
}

// clock is the field "time", in decimal units since 1970.
func clock(unit time.Duration) piece {
	now := func() []byte { return strconv.AppendInt(nil, time.Now().UnixNano()/int64(unit), 10) }
	return drawnField("time", len(now()), now)
}

var (
	body    = field("body", anyLength)
	sig     = field("sig", anyLength)
	tag     = field("tag", 16)
	iv      = field("iv", 16)
	nonce   = field("nonce", 12)
	nonce24 = field("nonce", 24)
)

func salt(length int) piece { return field("salt", length) }

func literal(text string) piece {
	return piece{
		length:  len(text),
		literal: []byte(text),
		draw:    func(*message) {},
		write:   func(*message) []byte { return []byte(text) },
		read:    func(_ *message, data []byte) { require(string(data) == text, "expected "+strconv.Quote(text)) },
	}
}

// seq is pieces and literal strings in a row. A piece of any length runs to the next literal, or as far as it can.
func seq(parts ...any) piece {
	var pieces []piece
	for _, part := range parts {
		if text, ok := part.(string); ok {
			part = literal(text)
		}
		pieces = append(pieces, part.(piece))
	}
	return piece{
		length: lengthOf(pieces),
		draw: func(m *message) {
			for _, p := range pieces {
				p.draw(m)
			}
		},
		write: func(m *message) (data []byte) {
			for _, p := range pieces {
				data = append(data, p.write(m)...)
			}
			return data
		},
		read: func(m *message, data []byte) {
			for i, p := range pieces {
				end := p.length
				if rest := lengthOf(pieces[i+1:]); end == anyLength && rest == anyLength {
					end = bytes.Index(data, pieces[i+1].literal)
				} else if end == anyLength {
					end = len(data) - rest
				}
				require(end >= 0 && end <= len(data), "cut off")
				p.read(m, data[:end:end])
				data = data[end:]
			}
			require(len(data) == 0, "bytes left over")
		},
	}
}

func lengthOf(pieces []piece) (length int) {
	for _, p := range pieces {
		if p.length == anyLength {
			return anyLength
		}
		length += p.length
	}
	return length
}

// of is the pieces inside the layer.
func (l layer) of(parts ...any) piece {
	inner := seq(parts...)
	outer := inner
	if inner.length != anyLength {
		outer.length = len(l.wrap(make([]byte, inner.length)))
	}
	outer.write = func(m *message) []byte { return l.wrap(inner.write(m)) }
	outer.read = func(m *message, data []byte) { inner.read(m, l.unwrap(data)) }
	return outer
}

// A member is a name in a JSON object, and a constant, a piece of text or a nested object.
type member struct {
	name  string
	value any
}

type object []member

func (o object) marshal(m *message) []byte {
	var written [][]byte
	for _, member := range o {
		value := member.value
		switch inner := value.(type) {
		case piece:
			value = string(inner.write(m))
		case object:
			value = json.RawMessage(inner.marshal(m))
		}
		written = append(written, fmt.Appendf(nil, "%q:%s", member.name, must(json.Marshal(value))))
	}
	return cat("{", bytes.Join(written, []byte(",")), "}")
}

// piece reads the members in any order, as Go's decoder does.
func (o object) piece() piece {
	draw := func(m *message) {
		for _, member := range o {
			switch inner := member.value.(type) {
			case piece:
				inner.draw(m)
			case object:
				inner.piece().draw(m)
			}
		}
	}
	read := func(m *message, data []byte) {
		var found map[string]json.RawMessage
		must(0, json.Unmarshal(data, &found))
		for _, member := range o {
			switch raw := found[member.name]; inner := member.value.(type) {
			case piece:
				var text string
				must(0, json.Unmarshal(raw, &text))
				inner.read(m, []byte(text))
			case object:
				inner.piece().read(m, raw)
			default:
				require(bytes.Equal(raw, must(json.Marshal(inner))), "wrong "+member.name)
			}
		}
	}
	return piece{length: anyLength, draw: draw, write: o.marshal, read: read}
}

func members(pairs ...any) (o object) {
	for pair := range slices.Chunk(pairs, 2) {
		o = append(o, member{pair[0].(string), pair[1]})
	}
	return o
}

// A layer is an encoding, a padding or a cipher. Unwrapping panics on what does not fit.
type layer struct{ wrap, unwrap func([]byte) []byte }

func base64Layer(encoding *base64.Encoding) layer {
	return layer{
		func(data []byte) []byte { return encoding.AppendEncode(nil, data) },
		func(text []byte) []byte { return must(encoding.AppendDecode(nil, text)) },
	}
}

func unhex(text []byte) []byte { return must(hex.AppendDecode(nil, text)) }

// hexLayer insists on its case, since many programs compare signatures as text.
func hexLayer(verb string) layer {
	wrap := func(data []byte) []byte { return fmt.Appendf(nil, verb, data) }
	return layer{wrap, func(text []byte) []byte {
		require(bytes.Equal(wrap(unhex(text)), text), "hex of the wrong case")
		return unhex(text)
	}}
}

var (
	std64    = base64Layer(base64.StdEncoding)
	url64    = base64Layer(base64.URLEncoding)
	rawStd64 = base64Layer(base64.RawStdEncoding)
	rawURL64 = base64Layer(base64.RawURLEncoding)
	lowerHex = hexLayer("%x")
	upperHex = hexLayer("%X")
	escaped  = layer{
		func(data []byte) []byte { return []byte(url.QueryEscape(string(data))) },
		func(text []byte) []byte { return []byte(must(url.QueryUnescape(string(text)))) },
	}
	lines80 = layer{
		func(text []byte) []byte { return bytes.Join(slices.Collect(slices.Chunk(text, 80)), []byte("\n")) },
		func(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\n"), nil) },
	}
	// counted puts the length in front, in four bytes.
	counted = layer{
		func(data []byte) []byte { return cat(be32(len(data)), data) },
		func(data []byte) []byte {
			require(bytes.Equal(data[:4], be32(len(data)-4)), "wrong length")
			return data[4:]
		},
	}
)

func be32(n int) []byte { return binary.BigEndian.AppendUint32(nil, uint32(n)) }
