"""From a beam as a job types it to its layout, loads and limits in kips and inches."""
