package repl

import "strings"

// The editor cannot hold a tab, so a run of en spaces stands in for one.
const enSpace = "\u2002"

var (
	tabStandIn = strings.Repeat(enSpace, 4)
	tabsBack   = strings.NewReplacer(tabStandIn, "\t", enSpace, " ")
)

func hideTabs(text string) string { return strings.ReplaceAll(text, "\t", tabStandIn) }

func restoreTabs(text string) string { return tabsBack.Replace(text) }
