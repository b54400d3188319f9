package xmltree

import "testing"

func TestTooManyElements(t *testing.T) {
	const maxTotal, maxSiblings = 6, 2
	for source, want := range map[string]bool{
		`<a><b/><b></b></a>`:                false,
		`<a><b/><b></b><b/></a>`:            true,
		`<a><b x="/>"><c/><c/></b><b/></a>`: false,
		`<a><b x='>'/><b x="'"/><b/></a>`:   true,
		`<!DOCTYPE a><a><!-- <b/><b/> --><![CDATA[<b/><b/>]]><?p <b/><b/>?><b/></a>`: false,
		`<a><b><c/><c/></b><b><c/><c/></b></a>`:                                      true,
		`</a></a><a x="`:                                                             false,
	} {
		if got := tooManyElements(source, maxTotal, maxSiblings); got != want {
			t.Errorf("%s: got %v", source, got)
		}
	}
}
