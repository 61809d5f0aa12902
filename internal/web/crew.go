package web

import "tpgen/internal/class/batch"

// Crew lets the static site's workers share the making of a batch. All get the same request, and each has one part at most.
type Crew struct {
	Leader *Leader
	Helper *Helper
}

// Leader is named here because the site imports this package alone.
type Leader = batch.Leader

// Helper is named here for the same reason.
type Helper = batch.Helper
