// SPDX-License-Identifier: Apache-2.0
// Copyright 2026 Tidewater Labs
package Glider {
    part def Hull;
}
