namespace BinSketch.Service.Configuration;

/// <summary>
/// The settings under "BinSketch:Auth". An empty key counts as none. It is a class, because a record's
/// ToString would print the keys.
/// </summary>
internal sealed class AuthSettings
{
    public string? WriteKey { get; init; }

    public string? ReadKey { get; init; }

    /// <summary>Serves beyond loopback without a key. A key that is set is still required.</summary>
    public bool AllowAnonymous { get; init; }

    public IEnumerable<string> Validate()
    {
        foreach (var (name, key) in new[] { (nameof(WriteKey), WriteKey), (nameof(ReadKey), ReadKey) })
        {
            if (key is not null && (key.AsSpan().ContainsAnyExceptInRange(' ', '~') || key != key.Trim()))
            {
                yield return $"BinSketch:Auth:{name} could not be sent in a header. "
                    + "Use printable ASCII, with no space at either end.";
            }
        }

        if (!string.IsNullOrEmpty(ReadKey) && ReadKey == WriteKey)
        {
            yield return "BinSketch:Auth:ReadKey is the same as the write key, so it could write. Choose another.";
        }
    }
}
