// Command formats is the Go side of the formats in test/diagnosis. It reads what a finding's code writes, and writes
// further messages for that code to read. Each line of input is a request in JSON, and gets one line in reply.
package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
)

// A format is a layout of named fields, and a recipe that relates them. Both serve for reading and for writing.
type format struct {
	layout piece
	recipe func(m *message)
}

var formats = map[string]format{}

func define(id string, layout piece, recipe func(m *message)) { formats[id] = format{layout, recipe} }

// A message is one ciphertext, signature or digest on its way in or out.
type message struct {
	ID      string
	Writing bool
	Key     []byte
	IV, AAD []byte
	Context map[string]string
	// Text is the plaintext, or what is signed or hashed. Whole is the ciphertext, signature or digest.
	Text, Whole []byte
	fields      map[string][]byte
}

func (m *message) get(name string) []byte { return m.fields[name] }

// expect fills a computed field when writing, and checks it when reading.
func (m *message) expect(name string, value []byte) {
	if m.Writing {
		m.fields[name] = value
	}
	require(bytes.Equal(m.fields[name], value), "wrong "+name)
}

// seal relates the text to the field "body", and to "tag" where the layout keeps that apart.
func (m *message) seal(layers ...layer) {
	tag, tagApart := m.fields["tag"]
	if !m.Writing {
		m.Text = cat(m.get("body"), tag)
		for i := range layers {
			m.Text = layers[len(layers)-1-i].unwrap(m.Text)
		}
		return
	}
	body := m.Text
	for _, layer := range layers {
		body = layer.wrap(body)
	}
	m.fields["body"] = body[:len(body)-len(tag)]
	if tagApart {
		m.fields["tag"] = body[len(body)-len(tag):]
	}
}

func (m *message) run() (reply map[string]any) {
	defer func() {
		if fault := recover(); fault != nil {
			reply = map[string]any{"error": fmt.Sprint(fault)}
		}
	}()
	format, known := formats[m.ID]
	require(known, "unknown format")
	m.fields = map[string][]byte{}
	if m.Writing {
		format.layout.draw(m)
		format.recipe(m)
		return map[string]any{"bytes": format.layout.write(m)}
	}
	format.layout.read(m, m.Whole)
	format.recipe(m)
	length := 0
	for _, field := range m.fields {
		length += len(field)
	}
	return map[string]any{"bytes": m.Text, "fieldBytes": length}
}

func require(condition bool, fault string) {
	if !condition {
		panic(fault)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// cat joins text and bytes.
func cat(parts ...any) []byte {
	joined := []byte{}
	for _, part := range parts {
		joined = fmt.Appendf(joined, "%s", part)
	}
	return joined
}

func main() {
	requests, replies := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for requests.More() {
		var m message
		must(0, requests.Decode(&m))
		must(0, replies.Encode(m.run()))
	}
}
