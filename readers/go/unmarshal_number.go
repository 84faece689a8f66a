package trpkit

import (
	"encoding/json"
	"math"
	"reflect"
	"strconv"
	"strings"
)

// A number goes into a Go type only if it stays the same number. A float holds a number if it is exactly that number, or
// prints as it: so a float32 holds 0.1, though only roughly, but not 16777217, which it would print as 16777216.

var numeralType = reflect.TypeFor[json.Number]()

func setDouble(target reflect.Value, number float64) bool {
	isFinite := !math.IsNaN(number) && !math.IsInf(number, 0)
	switch {
	case target.Kind() == reflect.Float64, target.Kind() == reflect.Float32 && (!isFinite || float64(float32(number)) == number):
		target.SetFloat(number)
		return true
	case target.CanInt() && math.Abs(number) <= 1<<53:
		n := int64(number)
		if float64(n) != number || target.OverflowInt(n) {
			return false
		}
		target.SetInt(n)
		return true
	}
	return isFinite && setNumeral(target, string(appendJSON(nil, number)))
}

// setNumeral takes a JSON number.
func setNumeral(target reflect.Value, text string) bool {
	if target.Type() == numeralType {
		target.SetString(text)
		return true
	}
	wanted := normalize(text)
	if !target.CanFloat() {
		const mostIntegerDigits = 20
		return wanted.exponent >= 0 && wanted.exponent <= mostIntegerDigits &&
			setInteger(target, wanted.digits+strings.Repeat("0", wanted.exponent))
	}
	const exactDigits = 767 // no double has more
	bits := target.Type().Bits()
	number, err := strconv.ParseFloat(text, bits)
	if err != nil || wanted != normalize(strconv.FormatFloat(number, 'e', -1, bits)) &&
		wanted != normalize(strconv.FormatFloat(number, 'e', exactDigits, bits)) {
		return false
	}
	target.SetFloat(number)
	return true
}

func setInteger(target reflect.Value, text string) bool {
	switch {
	case target.CanInt():
		if n, err := strconv.ParseInt(text, 10, target.Type().Bits()); err == nil {
			target.SetInt(n)
			return true
		}
	case target.CanUint():
		if n, err := strconv.ParseUint(text, 10, target.Type().Bits()); err == nil {
			target.SetUint(n)
			return true
		}
	}
	return false
}

// A normalNumber is digits × 10^exponent with no zero at either end of the digits, so equal numbers compare equal.
type normalNumber struct {
	digits   string // with the sign
	exponent int
}

func normalize(text string) normalNumber {
	text, isNegative := strings.CutPrefix(strings.ToLower(text), "-")
	mantissa, power, _ := strings.Cut(text, "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	// This gives 0 if there is no power, and clamps one that is far beyond every Go type.
	exponent, _ := strconv.ParseInt(power, 10, 30)
	all := strings.TrimLeft(whole+fraction, "0")
	digits := strings.TrimRight(all, "0")
	if digits == "" {
		return normalNumber{digits: "0"}
	}
	n := normalNumber{digits, int(exponent) - len(fraction) + len(all) - len(digits)}
	if isNegative {
		n.digits = "-" + digits
	}
	return n
}
