namespace BinSketch.Formats.Readers;

/// <summary>What two files of one line format must have in common to be joined.</summary>
/// <param name="Delimiter">What separates cells or items, where the format leaves a choice.</param>
/// <param name="Columns">The names of a table's columns.</param>
/// <param name="HeaderLines">The lines up to this one are the header and what stands above it.</param>
internal sealed record LineLayout(char? Delimiter = null, string[]? Columns = null, long HeaderLines = 0);
