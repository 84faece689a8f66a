package trpkit

import (
	"bytes"
	"encoding/json"
	"math"
	"strconv"
)

const (
	styleNumber = iota
	styleNumeral
	styleText
	styleFloat
	styleShortText
)

const (
	mostDigits        = 1_000_000_000_000_000
	mostSpellingBytes = len("-0.000000000000001")
	mostNumeralDigits = 10_000
)

// A decimal is digits / 10^scale. Its style says whether it is a number, a numeral or a string.
type decimal struct {
	digits       int64
	scale, style int
}

// newDecimal takes scale + 16 × style, as a decimal's argument and a column of numbers have it.
func newDecimal(digits int64, detail int) decimal {
	d := decimal{digits, detail & 15, detail >> 4}
	if d.style > styleShortText || d.style == styleNumeral && d.scale == 0 {
		panic(corrupt("a decimal's style is not known"))
	}
	if digits < -mostDigits || digits > mostDigits {
		panic(corrupt("a decimal's digits lie beyond 10^15"))
	}
	return d
}

func (v Value) readDecimal(c *cursor) decimal {
	if v.origin == fromNumbers {
		return newDecimal(v.digits, v.argument>>3)
	}
	return newDecimal(unzigzag(c.fixed(v.argument&7)), v.argument>>3)
}

func (d decimal) isString() bool { return d.style == styleText || d.style == styleShortText }

func (d decimal) isDouble() bool {
	return d.style == styleNumber || d.style == styleFloat && d.digits%int64(math.Pow10(d.scale)) != 0
}

func (d decimal) double() float64 { return float64(d.digits) / math.Pow10(d.scale) }

// appendSpelling writes a decimal that is a string or a numeral.
func (d decimal) appendSpelling(text []byte) []byte {
	if d.digits < 0 {
		text, d.digits = append(text, '-'), -d.digits
	}
	unit := int64(math.Pow10(d.scale))
	text = strconv.AppendInt(text, d.digits/unit, 10)
	if d.style == styleFloat {
		return append(text, ".0"...)
	}
	fraction := d.digits % unit
	if d.scale == 0 || d.style == styleShortText && fraction == 0 {
		return text
	}
	// Adding the unit keeps the fraction's leading zeros, behind a 1 whose place the point takes.
	point := len(text)
	text = strconv.AppendInt(text, unit+fraction, 10)
	text[point] = '.'
	if d.style == styleShortText {
		return bytes.TrimRight(text, "0")
	}
	return text
}

func (d decimal) decode() any {
	if d.isDouble() {
		return d.double()
	}
	var buffer [mostSpellingBytes]byte
	spelling := d.appendSpelling(buffer[:0])
	if d.isString() {
		return string(spelling)
	}
	return json.Number(spelling)
}

// double gives a number that is no numeral.
func (v Value) double() (float64, bool) {
	c := v.body()
	switch v.tag {
	case tagInteger:
		return float64(unzigzag(uint64(v.argument))), true
	case tagDouble:
		return math.Float64frombits(c.fixed(8)), true
	case tagDecimal:
		d := v.readDecimal(&c)
		return d.double(), d.isDouble()
	}
	return 0, false
}

func (v Value) readNumeral(c *cursor) json.Number {
	text := c.counted()
	digits := 0
	for _, b := range text {
		if isDigit(b) {
			digits++
		}
	}
	isInteger := !bytes.ContainsAny(text, ".eE")
	if digits > mostNumeralDigits || !isJSONNumber(text) || v.argument > 1 || isInteger != (v.argument == 1) {
		panic(corrupt("a numeral is not what its argument says"))
	}
	return json.Number(text)
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

func isJSONNumber(text []byte) bool {
	return len(text) > 0 && (text[0] == '-' || isDigit(text[0])) && isDigit(text[len(text)-1]) && json.Valid(text)
}
