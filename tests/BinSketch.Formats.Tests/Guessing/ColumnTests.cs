using static BinSketch.Formats.Tests.Guessing.Guesses;

namespace BinSketch.Formats.Tests.Guessing;

/// <summary>Which column is the id, which are compared, and which are only kept.</summary>
public sealed class ColumnTests
{
    [Theory]
    [InlineData("a", "id,text,label\n1,red fox,animal\n", "csv id(id) text(text) metadata(label)")]
    [InlineData("a", "Label,TEXT,Id\nanimal,red fox,1\n", "csv id(Id) text(TEXT) metadata(Label)")]
    [InlineData("a", "text,year\nred fox,2024\n", "csv text(text) metadata(year)")]
    [InlineData("a", ",text\n0,red fox\n", "csv text(text) metadata(column1)")]
    [InlineData(
        "a?textColumn=body&idColumn=url",
        "url,body,text\nu,red fox,x\n",
        "csv id(url) text(body) metadata(text)"
    )]
    [InlineData(
        "a?textColumn=name&textColumn=town",
        "name,town,age\nann,Rome,31\n",
        "csv text(name, town) metadata(age)"
    )]
    [InlineData(
        "a?textColumn=2&header=false",
        "spam,Win a prize\nham,See you\n",
        "csv text(column2) metadata(column1)"
    )]
    [InlineData("a?ignoreColumn=id", "id,text\n1,red fox\n", "csv text(text) ignored(id)")]
    public void Open_TableOfTexts_KeepsTheOtherColumnsAsMetadata(string target, string content, string roles) =>
        Assert.Equal(roles, Open(target, content).Roles());

    [Theory]
    [InlineData("a", "colour,size\nred,s\nred,m\nblue,s\n", "csv category(colour, size)")]
    [InlineData("a", "id,colour,size\n1,red,s\n2,red,m\n", "csv id(id) category(colour, size)")]
    [InlineData("a", ",colour,size\n0,red,s\n1,red,m\n", "csv category(colour, size) metadata(column1)")]
    [InlineData("a", "Unnamed: 0,colour,size\n0,red,s\n1,red,m\n", "csv category(colour, size) metadata(Unnamed: 0)")]
    [InlineData(
        "a",
        "colour,size,order_id\nred,s,71\nred,m,15\nblue,s,38\n",
        "csv category(colour, size) metadata(order_id)"
    )]
    [InlineData(
        "a",
        "n,colour,size\n1,red,s\n2,red,m\n3,blue,s\n4,blue,m\n5,red,s\n",
        "csv category(colour, size) metadata(n)"
    )]
    [InlineData(
        "a",
        "ref,colour\nC-9,red\nC-4,tan\nC-7,red\nC-1,red\nC-8,tan\nC-3,red\nC-6,tan\nC-2,tan\nC-5,red\nC-0,tan\n",
        "csv category(colour) metadata(ref)"
    )]
    // A column that repeats, or that is all there is, is no key.
    [InlineData("a", "colour,shop_id\nred,7\nred,7\nblue,7\ntan,8\n", "csv category(colour, shop_id)")]
    [InlineData("a", "age,colour\n31,red\n45,red\n27,blue\n60,tan\n38,red\n", "csv category(age, colour)")]
    [InlineData("a", "colour,paid\nred,71\nred,15\nblue,38\n", "csv category(colour, paid)")]
    [InlineData("a", "ann::Rome\nbob::Oslo\ncy::Oslo\n", "csv category(column1, column2)")]
    [InlineData("a?format=csv", "index\n0\n1\n2\n", "csv category(index)")]
    // Options settle it.
    [InlineData(
        "a?categories=true",
        "n,colour,size\n1,red,s\n2,red,m\n3,blue,s\n4,blue,m\n5,red,s\n",
        "csv category(n, colour, size)"
    )]
    [InlineData(
        "a?metadataColumns=size",
        "n,colour,size\n1,red,s\n2,red,m\n3,blue,s\n4,blue,m\n5,red,s\n",
        "csv category(n, colour) metadata(size)"
    )]
    [InlineData("a?categories=true", "id,text\n1,red fox\n", "csv id(id) category(text)")]
    public void Open_TableOfCategories_SetsItsKeysAside(string target, string content, string roles) =>
        Assert.Equal(roles, Open(target, content).Roles());

    [Theory]
    [InlineData("a", "milk,eggs,tea\n1,0,1\n0,1,1\n", "bits bits(milk, eggs, tea)")]
    [InlineData("a", "id,milk,eggs\na,True,False\nb,False,True\n", "bits id(id) bits(milk, eggs)")]
    [InlineData("a", "animal,fur,wings\nfox,1,0\nowl,0,1\n", "bits bits(fur, wings) metadata(animal)")]
    [InlineData("a", "id,fp\na,01000001\nb,00100000\n", "bits id(id) bits(fp)")]
    [InlineData("a", "smiles,fp\nCC(=O)O,01000001\nCC=O,00100000\n", "bits bits(fp) metadata(smiles)")]
    [InlineData("a?itemsColumn=b", "a,b\n01000001,00000011\n00100000,00000110\n", "bits bits(b) metadata(a)")]
    [InlineData("a?format=bits", "label,a,b\ncat,2,0\ncat,0,3\n", "bits bits(a, b) metadata(label)")]
    [InlineData("a?format=bits", "a,b,age\n1,0,31\n0,1,45\n", "bits bits(a, b) metadata(age)")]
    // A few flags among categories, and a short code of zeros and ones, are categories.
    [InlineData("a", "colour,size,new,sold\nred,s,1,0\nred,m,0,1\n", "csv category(colour, size, new, sold)")]
    [InlineData("a", "a,b,c,day\nx,y,z,01012011\nx,y,w,10112011\n", "csv category(a, b, c, day)")]
    [InlineData("a", "a,b,c,code\nx,y,z,01010011\nx,y,w,10110011\n", "csv category(a, b, c, code)")]
    [InlineData("a?format=csv", "milk,eggs,tea\n1,0,1\n0,1,1\n", "csv category(milk, eggs, tea)")]
    public void Open_TableOfFlags_ComparesWhatIsTrue(string target, string content, string roles) =>
        Assert.Equal(roles, Open(target, content).Roles());

    [Theory]
    [InlineData("a", "id,tags\n1,\"['a', 'b']\"\n2,['c']\n", "csv id(id) items(tags)")]
    [InlineData("a", "id,tags\n1,\"{a,b}\"\n2,{c}\n", "csv id(id) items(tags)")]
    [InlineData("a", "id,genres\n1,Drama|Crime\n2,Comedy\n3,Drama|War|Crime\n", "csv id(id) items(genres)")]
    [InlineData("a", "id,tags\n1,\"a, b\"\n2,c\n3,\"a, c, d\"\n", "csv id(id) items(tags)")]
    [InlineData("a?itemsColumn=tags", "id,tags,year\n1,a;b,2024\n", "csv id(id) items(tags) metadata(year)")]
    // Commas in numbers and in names make no list.
    [InlineData("a", "id;price\n1;1,50\n2;3\n3;0,99\n", "csv id(id) category(price)")]
    [InlineData("a", "id;name\n1;Smith, Ann\n2;Jones, Bob\n", "csv id(id) category(name)")]
    public void Open_ColumnOfLists_ComparesTheirItems(string target, string content, string roles) =>
        Assert.Equal(roles, Open(target, content).Roles());

    [Theory]
    [InlineData("a", "user,item\nann,milk\nann,tea\nbob,milk\nbob,jam\n", "long id(user) items(item)")]
    [InlineData("a", "id,tag\n1,red\n1,big\n2,red\n", "long id(id) items(tag)")]
    [InlineData("a", "order_id,thing\n1,milk\n1,tea\n2,milk\n2,jam\n", "long id(order_id) items(thing)")]
    [InlineData("a", "1::10::5\n1::20::3\n2::10::4\n2::30::1\n", "long id(column1) items(column2) ignored(column3)")]
    [InlineData(
        "a?format=long",
        "who,day,product\nann,1,milk\nann,2,tea\n",
        "long id(who) items(product) ignored(day)"
    )]
    [InlineData(
        "a?format=long&idColumn=item&itemsColumn=user",
        "user,item\nann,milk\nann,tea\nbob,milk\nbob,jam\n",
        "long id(item) items(user)"
    )]
    // Rows that are only repeated are duplicates.
    [InlineData("a", "user,item\nann,milk\nann,milk\nbob,tea\nbob,tea\n", "csv category(user, item)")]
    [InlineData("a?format=csv", "user,item\nann,milk\nann,tea\nbob,milk\nbob,jam\n", "csv category(user, item)")]
    public void Open_RowForEachItem_GathersTheRowsOfAnId(string target, string content, string roles) =>
        Assert.Equal(roles, Open(target, content).Roles());

    [Theory]
    [InlineData("a", """{"id":1,"text":"fox","label":"a"}""", """1=fox{"label":"a"}""")]
    [InlineData("a", """{"ID":1,"Text":"fox"}""", "1=fox")]
    [InlineData("a", """{"id":1,"tokens":["b","a"]}""", "1=a|b")]
    [InlineData("a", "{\"id\":1,\"tags\":[\"b\",\"a\"]}\n{\"id\":2,\"tags\":[\"c\"]}\n", "1=a|b / 2=c")]
    [InlineData("a", "{\"messages\":[{\"role\":\"user\",\"content\":\"Hello\"}]}\n{\"messages\":[]}\n", "1=Hello / 2=")]
    [InlineData("a", """[["milk","eggs"],["tea"]]""", "1=eggs|milk / 2=tea")]
    [InlineData("a", """{"ok":true,"results":[{"text":"fox"},{"text":"owl"}]}""", "1=fox / 2=owl")]
    [InlineData("a?textColumn=body", """{"body":"fox","text":"x"}""", """1=fox{"text":"x"}""")]
    [InlineData("a?textColumn=2&idColumn=1", """[["a","fox"],["b","owl"]]""", "a=fox / b=owl")]
    [InlineData("a?categories=true", """{"id":"a","colour":"red"}""", "a=colour:red")]
    [InlineData("a?ignoreColumn=m.x", """{"text":"fox","m":[{"x":1,"y":2.0}]}""", """1=fox{"m":[{"y":2.0}]}""")]
    [InlineData("a?ignoreColumn=metadata.x", """{"text":"fox","metadata":{"x":1,"y":2}}""", """1=fox{"y":2}""")]
    [InlineData(
        "a?categories=true&idColumn=m.key&metadataColumns=m.day&ignoreColumn=m.x",
        """{"colour":"red","m":{"key":"k","day":3,"x":[1],"size":"s"}}""",
        """k=colour:red|m.size:s{"m.day":3}"""
    )]
    [InlineData(
        "a?format=long",
        "{\"user\":\"ann\",\"item\":\"milk\"}\n{\"user\":\"ann\",\"item\":\"tea\"}\n",
        "ann=milk|tea"
    )]
    public void Open_Json_FindsTheContentOfItsRecords(string target, string content, string records) =>
        Assert.Equal(records, Open(target, content).Show());

    [Theory]
    [InlineData("a", "+1 qid:4 2:1 7:0\n", """1=2{"label":"+1","qid":"4"}""")]
    [InlineData("a", "@relation r\n@attribute a {0,1}\n@attribute b {0,1}\n@data\n1,0\n0,1\n", "1=a / 2=b")]
    [InlineData(
        "a",
        "@relation r\n@attribute text string\n@attribute class {a,b}\n@data\nfox,a\n",
        """1=fox{"class":"a"}"""
    )]
    [InlineData("a", "%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n2 3\n", "1=1 / 2=3")]
    [InlineData(
        "a?transpose=true",
        "%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n2 3\n",
        "1=1 / 2= / 3=2"
    )]
    public void Open_OtherFormats_KeepTheirLabels(string target, string content, string records) =>
        Assert.Equal(records, Open(target, content).Show());
}
