package legacy.soap;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlSeeAlso;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.datatype.XMLGregorianCalendar;

@XmlSeeAlso(Entry.Refund.class)
public class Entry {
    @XmlAttribute
    public String account;

    @XmlElement(name = "booked-at")
    public XMLGregorianCalendar booked;

    public Entry() {}

    Entry(String account, String booked) {
        this.account = account;
        this.booked = DatatypeFactory.newDefaultInstance().newXMLGregorianCalendar(booked);
    }

    public static class Refund extends Entry {
        public String reason = "Damaged";

        public Refund() {}

        Refund(String account, String booked) {
            super(account, booked);
        }
    }
}
