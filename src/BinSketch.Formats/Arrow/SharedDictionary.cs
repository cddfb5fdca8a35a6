using System.IO.Hashing;
using System.Runtime.InteropServices;
using Apache.Arrow;
using Apache.Arrow.Types;
using BinSketch.Formats.Columnar;

namespace BinSketch.Formats.Arrow;

/// <summary>
/// The one dictionary that a column has in an output, although its batches and files may each have their own. It holds
/// the first dictionary as it is, and then the values that are new, in the order in which they come.
/// </summary>
internal sealed class SharedDictionary(string column)
{
    private readonly List<ArrayData> _pieces = [];

    /// <summary>By the hashes of the values. It is filled only once there is a second dictionary.</summary>
    private readonly Dictionary<UInt128, int> _codes = [];
    private int _length;
    private bool _isMerged;
    private ArrayData? _last;
    private int[] _lastCodes = [];

    private ArrayData Values => field ??= ArrayDataConcatenator.Concatenate(_pieces);

    /// <summary>Takes in the dictionary of an array. All must be added before any is recoded.</summary>
    public void Add(ArrayData array)
    {
        if (_pieces is [])
        {
            _last = array.Dictionary;
            _length = array.Dictionary.Length;
            _pieces.Add(ArraySelection.Take(array.Dictionary, [new(0, _length)]));
            return;
        }

        if (array.Dictionary == _last)
        {
            return;
        }

        for (var code = 0; !_isMerged && code < _length; code++)
        {
            _codes.TryAdd(HashOf(_pieces[0], code), code);
        }

        _isMerged = true;
        Translate(array.Dictionary);
        var codeType = (IntegerType)((DictionaryType)array.DataType).IndexType;
        if (_length > Math.Pow(2, codeType.BitWidth - (codeType.IsSigned ? 1 : 0)))
        {
            throw BinSketchException.Invalid(
                $"The column '{Excerpt.Of(column)}' has {_length:N0} categories in all, which its {codeType.Name} "
                    + $"codes cannot tell apart. Store it as strings, or use {Option("outputDir")} for several files."
            );
        }
    }

    /// <summary>The same values, as codes into the shared dictionary. The array starts at its buffers' start.</summary>
    public ArrayData Recode(ArrayData array)
    {
        var buffers = array.Buffers;
        if (_isMerged)
        {
            var codes = Translate(array.Dictionary);
            var recoded = Enumerable
                .Range(0, array.Length)
                .Select(row => array.IsNull(row) ? 0L : codes[array.Integer(row)]);
            buffers = [buffers[0], ArraySelection.Integers(recoded, ((DictionaryType)array.DataType).IndexType)];
        }

        return new(array.DataType, array.Length, array.NullCount, 0, buffers, children: null, Values);
    }

    private static UInt128 HashOf(ArrayData values, int row)
    {
        var hash = new XxHash128();
        Append(ArraySelection.Take(values, [new(row, 1)]));
        return hash.GetCurrentHashAsUInt128();

        void Append(ArrayData value)
        {
            foreach (var buffer in value.Buffers)
            {
                hash.Append(MemoryMarshal.AsBytes([buffer.Length]));
                hash.Append(buffer.Span);
            }

            System.Array.ForEach(value.Children ?? [], Append);
        }
    }

    /// <summary>The shared code of each value of a dictionary. New values are added.</summary>
    private int[] Translate(ArrayData dictionary)
    {
        if (dictionary == _last)
        {
            return _lastCodes;
        }

        List<Run> added = [];
        List<int> codes = [];
        for (var row = 0; row < dictionary.Length; row++)
        {
            var hash = HashOf(dictionary, row);
            if (_codes.TryAdd(hash, _length))
            {
                added.Add(new(row, 1));
                _length++;
            }

            codes.Add(_codes[hash]);
        }

        if (added.Count > 0)
        {
            _pieces.Add(ArraySelection.Take(dictionary, added));
        }

        _last = dictionary;
        _lastCodes = [.. codes];
        return _lastCodes;
    }
}
