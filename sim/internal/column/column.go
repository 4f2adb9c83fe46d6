// Package column allocates the arrays that have an entry for each person.
package column

import "unsafe"

// hugePage is the size of one on the usual processors.
const hugePage = 2 << 20

// Make is make for an array that will be read at random. It asks for huge pages,
// since with small ones most such reads would first have to look up their page.
func Make[T ~uint8 | ~uint16 | ~int32](length int) []T {
	entries := make([]T, length)
	if size := length * int(unsafe.Sizeof(entries[0])); size >= hugePage {
		preferHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&entries[0])), size))
	}
	return entries
}
