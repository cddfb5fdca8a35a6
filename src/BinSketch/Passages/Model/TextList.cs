namespace BinSketch.Passages.Model;

/// <summary>The references and then the documents, numbered through.</summary>
internal sealed class TextList(PassageTexts texts)
{
    /// <summary>The number of the first document.</summary>
    public int References { get; } = texts.References?.Count ?? 0;

    public int Documents => texts.Documents.Count;

    public int Count => References + Documents;

    /// <summary>Whether the documents are compared with each other.</summary>
    public bool ComparesOwn => texts.References is null;

    public long Characters => DocumentCharacters + (texts.References?.Characters ?? 0);

    public long DocumentCharacters => texts.Documents.Characters;

    public int LengthOf(int text) => StoreOf(text).LengthOf(OrdinalOf(text));

    /// <inheritdoc cref="TextStore.Read(int, int, int)"/>
    public string Read(int text, int start, int length) => StoreOf(text).Read(OrdinalOf(text), start, length);

    /// <inheritdoc cref="TextStore.CodePointsBefore"/>
    public int CodePointsBefore(int text, int offset) => StoreOf(text).CodePointsBefore(OrdinalOf(text), offset);

    private TextStore StoreOf(int text) => text < References ? texts.References! : texts.Documents;

    private int OrdinalOf(int text) => text < References ? text : text - References;
}
