namespace BinSketch.Formats.Tests;

/// <summary>A clean file of each kind, and its records.</summary>
internal static class Samples
{
    public static readonly Dictionary<string, (FileFormat Format, string Content, string Records)> All = new()
    {
        ["jsonl"] = (
            FileFormat.Jsonl,
            "{\"id\":\"a\",\"text\":\"Café "
                + "noir\",\"n\":1}\n{\"id\":7,\"tokens\":[\"x\",\"café\"],\"metadata\":{\"k\": "
                + "[1]}}\n{\"id\":\"c\",\"indices\":[2,1]}\n",
            "a=Café noir{\"n\":1} / 7=café|x{\"k\": [1]} / c=1|2"
        ),
        ["json"] = (
            FileFormat.Json,
            "[\n{\"categories\":\n{\"size\":\"très\"}},\n{\"text\":\"two\"}\n]\n",
            "1=size:très / 2=two"
        ),
        ["texts"] = (
            FileFormat.Csv,
            "id,text,lang\n007,\"Café, \"\"noir\"\"\nand more\",fr\n008,a 5\" disk,\n",
            "007=Café, \"noir\"\nand more{\"lang\":\"fr\"} / 008=a 5\" disk"
        ),
        ["categories"] = (
            FileFormat.Csv,
            "colour,size\nred,small\ncafé,small\nred,\nred,large\n",
            "1=colour:red|size:small / 2=colour:café|size:small / 3=colour:red / 4=colour:red|size:large"
        ),
        ["commas"] = (
            FileFormat.Baskets,
            "whole milk,café,bread\nbread\nwhole milk,eggs\n",
            "1=bread|café|whole milk / 2=bread / 3=eggs|whole milk"
        ),
        ["spaces"] = (
            FileFormat.Baskets,
            "3 1 18446744073709551615\n4\t5 \n007 7\n",
            "1=1|18446744073709551615|3 / 2=4|5 / 3=007|7"
        ),
        ["lines"] = (FileFormat.Lines, "The café is open.\nWell, it was.\n", "1=The café is open. / 2=Well, it was."),
        ["libsvm"] = (
            FileFormat.Libsvm,
            "# made up\n+1 qid:4 9:0.5 0:-1e-999 3:0 # note\n1,2 2:1\n5:1\n-1\n",
            "1=0|9{\"label\":\"+1\",\"qid\":\"4\"} / 2=2{\"label\":[\"1\",\"2\"]} / 3=5 / 4={\"label\":\"-1\"}"
        ),
        ["docword"] = (FileFormat.Docword, "4\n5\n4\n3 2 1\n1 1 2\n3 5 1\n1 3 0\n", "1=1 / 2= / 3=2|5 / 4="),
        ["bits"] = (FileFormat.Bits, "id,milk,café,eggs\na,1,0,0\nb,0,1,1\nc,0,0,1\n", "a=milk / b=café|eggs / c=eggs"),
        ["fps"] = (FileFormat.Fps, "#FPS1\n#num_bits=16\n0180\ta\n0600\tb\n", "a=0|15 / b=1|2"),
        ["long"] = (
            FileFormat.Long,
            "id,item\na,milk\nb,café\na,eggs\nb,milk\na,tea\n",
            "a=eggs|milk|tea / b=café|milk"
        ),
        ["lists"] = (FileFormat.Csv, "id,tags\na,\"['x', 'café']\"\nb,['y']\n", "a=café|x / b=y"),
        ["arff"] = (
            FileFormat.Arff,
            "% made up\n@relation r\n@attribute colour {red,'café noir'}\n@attribute size {s,l}\n@data\n'café "
                + "noir',l\nred,?\n{1 l}\n",
            "1=colour:café noir|size:l / 2=colour:red / 3=colour:red|size:l"
        ),
        ["wrapped"] = (
            FileFormat.Json,
            "{\"count\":2,\"data\":[\n{\"text\":\"Café\"},\n{\"text\":\"two\"}]}\n",
            "1=Café / 2=two"
        ),
        ["split"] = (
            FileFormat.Json,
            "{\"columns\":[\"id\",\"text\"],\"index\":[0,1],\n\"data\":[[\"a\",\"Café\"],[\"b\",\"two\"]]}\n",
            "a=Café / b=two"
        ),
        ["columns"] = (
            FileFormat.Json,
            "{\"id\":{\"0\":\"a\",\"1\":\"b\"},\n\"text\":{\"0\":\"Café\",\"1\":\"two\"}}\n",
            "a=Café / b=two"
        ),
        ["mtx"] = (
            FileFormat.Mtx,
            "%%MatrixMarket matrix coordinate real symmetric\n% made up\n3 3 3\n2 1 1.5\n3 3 nan\n3 1 0.0\n",
            "1=2 / 2=1 / 3=3"
        ),
        ["ris"] = (
            FileFormat.Ris,
            "Provider: Made up\n\n1.\nTY  - JOUR\nT1  - Café\nnoir\nKW  - a\nb\nER  - \n\n"
                + "TY  - BOOK\nTI  - Tea\nER  -\n",
            "1=Café noir{\"type\":\"JOUR\",\"keywords\":\"a; b\"} / 2=Tea{\"type\":\"BOOK\"}"
        ),
        ["nbib"] = (
            FileFormat.Nbib,
            "PMID- 1\nTI  - Café\n      noir\nLID - 10.1/a [doi]\n\nPMID- 2\nTI  - Tea\nLID - S1 [pii]\n",
            "1=Café noir{\"pmid\":\"1\",\"doi\":\"10.1/a\"} / 2=Tea{\"pmid\":\"2\"}"
        ),
        ["wos"] = (
            FileFormat.Wos,
            "FN Made up\nVR 1.0\nPT J\nAU Li, W\n   Wu, G\nTI Café\n   noir\nER\n\nPT B\nTI Tea\nER\n\nEF\n",
            "1=Café noir{\"type\":\"J\",\"authors\":\"Li, W; Wu, G\"} / 2=Tea{\"type\":\"B\"}"
        ),
        ["bibtex"] = (
            FileFormat.Bibtex,
            "% made up\n@string{n = \"noir\"}\n@book{a,\n title = {Caf{\\'e} } # n,\n}\n@misc(b, title = \"Thé\")\n",
            "1=Café noir{\"key\":\"a\",\"type\":\"book\"} / 2=Thé{\"key\":\"b\",\"type\":\"misc\"}"
        ),
        ["vcard"] = (
            FileFormat.Vcard,
            "BEGIN:VCARD\nFN:Zoé\n  Berg\nitem1.TEL;TYPE=\"a:b\":1\nEND:VCARD\n"
                + "BEGIN:VCARD\nN;ENCODING=QUOTED-PRINTABLE:Wu;L=C3=\n=A9a\nEND:VCARD\n",
            "1=Zoé Berg{\"phone\":\"1\"} / 2=Léa Wu"
        ),
        ["wet"] = (
            FileFormat.Wet,
            "WARC/1.0\r\nWARC-Type: warcinfo\r\nContent-Length: 4\r\n\r\na: b\r\n\r\n"
                + "WARC/1.0\r\nWARC-Type: conversion\r\nWARC-Target-URI: u\r\nContent-Length: 5\r\n\r\nCafé\r\n\r\n",
            "1=Café{\"url\":\"u\",\"length\":\"5\"}"
        ),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    /// <summary>The samples that an editor may save in another way. The lengths in a WET file count bytes.</summary>
    public static TheoryData<string> EditableNames => [.. All.Keys.Where(name => name != "wet")];
}
