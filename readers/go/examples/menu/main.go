// Command menu reads a dictionary that is built into the program.
package main

import (
	_ "embed"
	"fmt"
	"log"

	"trpkit"
)

//go:embed menu.trp
var packed []byte

type Dish struct {
	Price float64  `json:"price"`
	Tags  []string `json:"tags"`
}

func main() {
	menu, err := trpkit.Open(packed)
	if err != nil {
		log.Fatal(err)
	}

	value, err := menu.Get("tea") // trpkit.ErrNotFound if there is none
	if err != nil {
		log.Fatal(err)
	}
	var tea Dish
	if err := value.Unmarshal(&tea); err != nil {
		log.Fatal(err)
	}
	fmt.Println(tea) // {2.5 [hot vegan]}

	for dish, err := range menu.Complete("t") {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(dish.Key) // tea, toast, tart, teacake: most ordered first
	}
}
