namespace BinSketch.Wire.Fields;

/// <summary>The decoded parameters of one URL's query string.</summary>
internal class UrlValues
{
    private readonly Dictionary<string, List<string>> _texts = [];

    /// <summary>The error for a parameter whose text is not what its type needs.</summary>
    public static BinSketchException Mismatch(string name, string expected, ReadOnlySpan<char> text) =>
        BinSketchException.Invalid($"{Mention.Option(name)} must be {expected}, not '{Excerpt.Of(text)}'.");

    /// <summary>A parameter with an empty value counts as given.</summary>
    public bool Has(Field field) => _texts.ContainsKey(field.Name);

    /// <summary>The parameter as it was written; null if it is absent.</summary>
    public string? Text(Field field) => Texts(field)?[0];

    /// <summary>The same, for a parameter that may repeat.</summary>
    public IReadOnlyList<string>? Texts(Field field) => _texts.GetValueOrDefault(field.Name);

    /// <summary>The value of a parameter that is required, or known to be given.</summary>
    public TValue Get<TValue>(Field<TValue> field) =>
        _texts.TryGetValue(field.Name, out var texts) ? field.Type.ReadUrl(texts, field.Name) : throw field.Missing();

    public TValue GetOrDefault<TValue>(Field<TValue> field, TValue defaultValue) =>
        Has(field) ? Get(field) : defaultValue;

    protected void Add(Field field, string text)
    {
        if (!_texts.TryGetValue(field.Name, out var texts))
        {
            texts = [];
            _texts.Add(field.Name, texts);
        }

        texts.Add(text);
    }
}
