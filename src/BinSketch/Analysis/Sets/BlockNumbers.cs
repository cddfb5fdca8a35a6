using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace BinSketch.Analysis.Sets;

/// <summary>Numbers the distinct lists of values from 0. It holds a digest of each. Any thread may use it.</summary>
internal sealed class BlockNumbers
{
    private readonly Dictionary<UInt128, int> _numbers = [];

    /// <summary>A missing value equals an empty one, as the two are one in a table.</summary>
    public int Of(IEnumerable<string?> values)
    {
        var text = string.Concat(values.Select(value => $"{value?.Length ?? 0}:{value}"));
        var digest = XxHash128.HashToUInt128(MemoryMarshal.AsBytes(text.AsSpan()));
        lock (_numbers)
        {
            _numbers.TryAdd(digest, _numbers.Count);
            return _numbers[digest];
        }
    }
}
