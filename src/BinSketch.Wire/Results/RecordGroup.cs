namespace BinSketch.Wire.Results;

/// <summary>
/// A <see cref="DuplicateGroup"/> in a file, where ids may repeat. A record's number, from 1, tells them apart.
/// </summary>
internal sealed record RecordGroup(string Keep, int Record, IReadOnlyList<RecordDuplicate> Duplicates);

internal sealed record RecordDuplicate(string Id, int Record, double Score);
