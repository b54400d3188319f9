package judge

import "testing"

func TestNTIA(t *testing.T) {
	complete := MinimumElements{HasAuthor: true, HasTimestamp: true, HasDependencies: true}
	noSupplier, noVersion := complete, complete
	noSupplier.WithoutSupplier = []string{"SPDXRef-lib"}
	noVersion.WithoutVersion = []string{"urn:x:lib"}

	check(t, NTIA, []testCase[MinimumElements]{
		{name: "good", file: "app.spdx.json", saw: &complete},
		{name: "good", file: "app.spdx3.json", saw: &complete},
		{
			name: "no supplier", file: "app.spdx.json", old: "Person: Jörg", new: "NOASSERTION",
			refusal: "suppliers", saw: &noSupplier,
		},
		{
			name: "no version", file: "app.spdx3.json", old: `"software_packageVersion": "1.10",`,
			refusal: "versions", saw: &noVersion,
		},
	})
}
