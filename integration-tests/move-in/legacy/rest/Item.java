package legacy.rest;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.util.Date;

@XmlRootElement
public class Item {
    @XmlAttribute
    public long id;

    @JsonProperty("display_name")
    public String name;

    public Date added = new Date(86_400_000);
}
