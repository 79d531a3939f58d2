package shapes

import com.fasterxml.jackson.annotation.JsonIgnore
import com.fasterxml.jackson.annotation.JsonProperty
import jakarta.validation.constraints.Email
import jakarta.validation.constraints.Min

data class KotlinValues(val to: String, val from: String?)

data class KotlinDefaults(val to: String = "nobody", val from: String = "bank")

class KotlinMixed(val to: String, var from: String = "bank") {
    var note: String? = null
}

data class KotlinHidden(
    val to: String,
    @JsonIgnore val pin: String? = null,
    @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) val password: String? = null,
)

data class KotlinTransfer(@Email val to: String, @Min(1) val cents: Int = 100, val isUrgent: Boolean = false)
