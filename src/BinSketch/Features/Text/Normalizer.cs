namespace BinSketch.Features.Text;

/// <summary>
/// Enumerates a text in NFC, or under toNFKC_Casefold, as chunks of code points. Chunks keep the memory small,
/// since one character can fold to eighteen. A lone surrogate passes as its own value.
/// </summary>
internal sealed class Normalizer(string text, bool fold, bool foldAccents = false) : IDisposable
{
    private const int ChunkLength = 1024;

    private readonly UnicodeTables _tables = UnicodeTables.Instance;
    private PooledBuffer<int> _chunk = new(2 * ChunkLength);
    private int _position;
    private int _end = text.Length;
    private bool _needsComposing;

    /// <summary>The chunk, valid until the next move.</summary>
    public ReadOnlySpan<int> Current => _chunk.Span;

    /// <summary>Goes on with one part of the text, which must start and end where nothing composes.</summary>
    public void Select(int start, int end)
    {
        _position = start;
        _end = end;
    }

    public bool MoveNext()
    {
        _chunk.Count = 0;
        _needsComposing = false;
        while (_position < _end)
        {
            int count = _chunk.Count;
            bool isPair = char.IsSurrogatePair(text, _position);
            Add(isPair ? char.ConvertToUtf32(text, _position) : text[_position]);
            if (count >= ChunkLength && _chunk.Count > count && _tables[_chunk.Span[count]].IsBoundary)
            {
                // This character opens the next chunk.
                _chunk.Count = count;
                break;
            }

            _position += isPair ? 2 : 1;
        }

        if (_needsComposing)
        {
            _chunk.Count = CanonicalComposer.Compose(_chunk.Span);
        }

        return _chunk.Count > 0;
    }

    public void Dispose() => _chunk.Dispose();

    private void Add(int codePoint)
    {
        if (codePoint < 0x80)
        {
            _chunk.Add(fold && codePoint is >= 'A' and <= 'Z' ? codePoint | 0x20 : codePoint);
        }
        else if (fold && _tables[codePoint].Folds)
        {
            foreach (int folded in _tables.Folding(codePoint))
            {
                AddDecomposed(folded);
            }
        }
        else
        {
            AddDecomposed(codePoint);
        }
    }

    // Hangul syllables stay whole: composing would only put them together again.
    private void AddDecomposed(int codePoint)
    {
        CodePointProperties properties = _tables[codePoint];
        _needsComposing |= properties.Decomposes || !properties.IsBoundary;
        if (!properties.Decomposes)
        {
            AddPart(codePoint);
            return;
        }

        foreach (int part in _tables.Decomposition(codePoint))
        {
            AddPart(part);
        }
    }

    private void AddPart(int codePoint)
    {
        if (!foldAccents)
        {
            _chunk.Add(codePoint);
        }
        else if (Accents.Respell(codePoint) is { } letters)
        {
            foreach (char letter in letters)
            {
                _chunk.Add(letter);
            }
        }
        else if (!Accents.Vanishes(codePoint, _chunk.Count > 0 ? _chunk.Span[^1] : ' '))
        {
            _chunk.Add(codePoint);
        }
    }
}
