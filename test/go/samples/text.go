package samples

import (
	"crypto/md5"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"net/url"
	"slices"
	"strings"
)

var encoders = map[string]func([]byte) string{
	"hex":    hex.EncodeToString,
	"HEX":    func(b []byte) string { return fmt.Sprintf("%X", b) },
	"std":    base64.StdEncoding.EncodeToString,
	"url":    base64.URLEncoding.EncodeToString,
	"rawStd": base64.RawStdEncoding.EncodeToString,
	"rawUrl": base64.RawURLEncoding.EncodeToString,
}

func (d *drawer) encoder(part string) func([]byte) string {
	return encoders[choose(d, part, "hex", "HEX", "std", "std", "url", "rawStd", "rawUrl")]
}

// writer turns the pieces of a message into what the user sees.
func (d *drawer) writer() func(pieces ...[]byte) value {
	if choose(d, "raw", false, false, false, false, false, false, false, true) {
		return func(pieces ...[]byte) value { return binary(slices.Concat(pieces...)) }
	}
	encode, hold := d.encoder("encoding"), d.holder("data")
	separator := choose(d, "separator", "", "", "", "", "", ":", ":", ".", "|", "$")
	wrapping := choose(d, "wrapping", "", "", "", "URL", "JSON")
	return func(pieces ...[]byte) value {
		out := encode(slices.Concat(pieces...))
		if separator != "" {
			var parts []string
			for _, piece := range pieces {
				parts = append(parts, encode(piece))
			}
			out = strings.Join(parts, separator)
		}
		switch wrapping {
		case "URL":
			out = url.QueryEscape(out)
		case "JSON":
			out = string(must(json.Marshal(out)))
		}
		return hold(out)
	}
}

func resize(key []byte, size int) []byte { return append(key, make([]byte, size)...)[:size] }

// secretKey gives a key of the size and what the user holds of it, and sets the sample's wrong key.
func (d *drawer) secretKey(size int) (value, []byte) {
	form := choose(d, "key", "text", "bytes", "encoded", "encoded", "fitted", "untrimmed", "sha256", "md5", "sha256 hex", "md5 hex")
	hold, encode := d.holder("key in"), d.encoder("key encoding")
	draw := func() (value, []byte) {
		phrase := d.characters(alphanumeric+"-_!", 6+d.IntN(40))
		sha, md := sha256.Sum256([]byte(phrase)), md5.Sum([]byte(phrase))
		switch form {
		case "text":
			phrase = d.characters(pick(d, alphanumeric, "0123456789abcdef"), size)
		case "bytes":
			key := d.bytes(size)
			return binary(key), key
		case "encoded":
			key := d.bytes(size)
			return hold(encode(key)), key
		case "untrimmed":
			sha = sha256.Sum256([]byte(phrase + "\n"))
			return text(phrase + "\n"), resize(sha[:], size)
		}
		key := map[string][]byte{
			"text": []byte(phrase), "fitted": []byte(phrase), "sha256": sha[:], "md5": md[:],
			"sha256 hex": fmt.Appendf(nil, "%x", sha), "md5 hex": fmt.Appendf(nil, "%x", md),
		}[form]
		return hold(phrase), resize(key, size)
	}
	d.WrongKey, _ = draw()
	return draw()
}
