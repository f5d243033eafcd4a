package org.podlens.web.views;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.podlens.harness.Reply;

/** The sixteen questions of OADA's view proposal, by their numbers. Each is sent as a browser would, with bare braces. */
class OadaQuestionsIT extends OadaSuite {
    private static final Map<String, String> PARTS = Map.of(
            "<a>", "'name':'Smith30','acres':30.3,'boundary':{'type':'Polygon'}",
            "<b>", "'name':'Back40','acres':42.8,'boundary':{'type':'Point'}");

    @ParameterizedTest(name = "question {0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1.1 | 123  | | {<a>}
            1.2 | 123  | {'_id':true} | {'_id':'123',<a>}
            2.1 | 9999 | {'fields':{'$each':{'$expand':true}}} | {'fields':[{'_id':'123',<a>},{'_id':'124',<b>}]}
            2.2 | 9999 | {'fields':{'$each':{'_id':false,'acres':false,'boundary':false}}} | {'fields':[{'name':'Smith30'},{'name':'Back40'}]}
            2.3 | 9999 | {'fields':{'$each':{'name':true,'$others':false}}} | {'fields':[{'name':'Smith30'},{'name':'Back40'}]}
            2.4 | 9999 | {'fields':{'$each':{'name':{'$regex':'^S.*'}}}} | {'fields':[{'_id':'123',<a>}]}
            2.5 | 9999 | {'fields':{'$each':{'name':{'$regex':'^S.*'},'acres':{'$gt':20}}}} | {'fields':[{'_id':'123',<a>}]}
            2.6 | 9999 | {'fields':{'$each':{'$or':{'name':{'$regex':'^S.*'},'acres':{'$gt':20}}}}} | {'fields':[{'_id':'123',<a>},{'_id':'124',<b>}]}
            2.7 | 9999 | {'fields.$each.$or':{'name.$regex':'^S.*','acres.$gt':20}} | {'fields':[{'_id':'123',<a>},{'_id':'124',<b>}]}
            3.1 | 9999 | {'fields.$each.$or':{'name.$regex':'^S.*','acres.$gt':20,'boundary':true,'$others':false}} | {'fields':[{'boundary':{'type':'Polygon'}},{'boundary':{'type':'Point'}}]}
            3.2 | 9999 | {'fields.$each.$or':{'name':{'$view':false,'$regex':'^S.*'},'acres.$gt':20}} | {'fields':[{'_id':'123','acres':30.3,'boundary':{'type':'Polygon'}},{'_id':'124','acres':42.8,'boundary':{'type':'Point'}}]}
            3.3 | 9999 | {'fields._id':true} | {'fields':{'_id':'9999/fields','_array':[{'_id':'123'},{'_id':'124'}]}}
            3.4 | 9999 | {'fields.$each':{'$expand':false,'name.$regex':'^S.*','acres.$gt':20}} | {'fields':[{'_id':'123'}]}
            4.1 | 9999 | {'fields.$each.alt_names.$any':{'$eq':'S30'}} | {'fields':[{'_id':'123',<a>,'alt_names':['S30','Smith South']}]}
            4.2 | 9999 | {'fields.$each.alt_names.$every':{'$eq':'S30'}} | {'fields':[]}
            4.3 | 9999 | {'fields.$each.alt_names.$each':{'$eq':'S30'}} | {'fields':[{'_id':'123',<a>,'alt_names':['S30']},{'_id':'124',<b>,'alt_names':[]}]}
            """)
    void isAnswered(String number, String id, String view, String expected) {
        boolean withNames = number.startsWith("4");
        put("123", "{<a>" + (withNames ? ",'alt_names':['S30','Smith South']}" : "}"));
        put("124", "{<b>" + (withNames ? ",'alt_names':['B40']}" : "}"));
        put("9999", "{'fields':[{'_id':'123'},{'_id':'124'}]}");

        Reply reply = carol.raw("GET", "/resources/" + id + (view == null ? "" : "?view=" + view.replace("'", "%22")));

        assertThat(reply.expect(200).text()).isEqualTo(filled(expected));
        assertThat(reply.header("Content-Type")).isEqualTo("application/json");
    }

    private static void put(String id, String text) {
        assertThat(carol.putJson("/resources/" + id, filled(text)).status()).isIn(201, 204);
        carol.get("/carol/resources/" + id).expect(200);
    }

    private static String filled(String text) {
        return json(text.replace("<a>", PARTS.get("<a>")).replace("<b>", PARTS.get("<b>")));
    }
}
