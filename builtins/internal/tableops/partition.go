package tableops

import (
	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// partition divides rows into groups that agree in some columns. The groups are
// numbered in the order in which they appear, and missing is a value like any other.
type partition struct {
	groupOf  []int
	firstRow []int
}

func partitionBy(keys []table.Column, length int) partition {
	type refinement struct {
		group int
		cell  table.Cell
	}
	p := partition{groupOf: make([]int, length)}
	for _, key := range keys {
		numbers := map[refinement]int{}
		for row, group := range p.groupOf {
			refined := refinement{group, canonical(key.Cell(row))}
			number, known := numbers[refined]
			if !known {
				number = len(numbers)
				numbers[refined] = number
			}
			p.groupOf[row] = number
		}
	}
	for row, group := range p.groupOf {
		if group == len(p.firstRow) {
			p.firstRow = append(p.firstRow, row)
		}
	}
	return p
}

// members lists the rows of each group, in order.
func (p partition) members() [][]int {
	sizes := make([]int, len(p.firstRow))
	for _, group := range p.groupOf {
		sizes[group]++
	}
	members, free := make([][]int, len(sizes)), make([]int, len(p.groupOf))
	for group, size := range sizes {
		members[group], free = free[:0:size], free[size:]
	}
	for row, group := range p.groupOf {
		members[group] = append(members[group], row)
	}
	return members
}
