<%@ WebService Language="C#" Class="Stock" %>
using System;
using System.Data;
using System.Web.Services;
using System.Web.Services.Protocols;
using System.Xml.Serialization;

public class AuthHeader : SoapHeader { public string Key; }

[XmlInclude(typeof(Book))]
public abstract class Product { [XmlAttribute] public string Sku; public decimal Price; public int? Stock; }

public class Book : Product { public string[] Authors; public DateTime Published; }

[WebService(Namespace = "urn:stock")]
public class Stock : WebService {
    public AuthHeader Auth;

    [WebMethod, SoapHeader("Auth")]
    public Product[] Restock(Product[] products, out int count) {
        if (Auth == null || Auth.Key != "key-of-the-gateway") {
            throw new SoapException("Wrong key", SoapException.ServerFaultCode);
        }
        if (products.Length == 0) {
            throw new SoapException("Nothing to restock", SoapException.ClientFaultCode);
        }
        count = products.Length;
        return products;
    }

    [WebMethod]
    public DataSet Report() {
        var report = new DataSet("Report");
        var table = report.Tables.Add("Row");
        table.Columns.Add("Units", typeof(int));
        table.Rows.Add(42);
        return report;
    }
}
